// The build puts the text of an imported .sh file into the bundle.
declare module '*.sh' {
  const text: string;
  export default text;
}
