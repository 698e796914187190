// The tools that only conda-forge has. CI installs them; anyone else's run says that it leaves their tests out.
const { CONDA_TOOLS } = process.env;

export const conda = (folder) => `${CONDA_TOOLS}/${folder}`;

/** The options of a test that needs `what`. */
export const needsConda = (what) => ({ skip: !CONDA_TOOLS && `${what}: left out; see scripts/conda-tools.sh` });
