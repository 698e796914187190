// This is not among the other functions on bytes, since those are also in the file that has to run on the oldest Node.
export { fold } from '#runtime/fold';
