// Stops in one line under a Node that is too old. Any Node must be able to run this, so it uses none of Node's modules.

/** The build fills this in. */
declare const OLDEST_NODE: string;

function rank(version: string): number {
  const [major, minor] = version.split('.').map(Number);
  return major! * 1000 + minor!;
}

if (rank(process.versions.node) < rank(OLDEST_NODE)) {
  const found = `${process.execPath} is ${process.versions.node}`;
  console.error(
    `tlibtool: error: Node.js ${OLDEST_NODE} or later is needed, and ${found}; put a newer one first on PATH`,
  );
  process.exit(1);
}
