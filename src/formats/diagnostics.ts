// A compiler's messages, as far as it takes to tell which of them another compile of the same source gave too.
//
// One message is a line at the margin with the indented lines after it, which quote the source. For example:
//   a.c: In function 'f':                      a heading, which gcc prints only when it changes
//   a.c:3:7: warning: unused variable 'x'      the message
//       3 |   int x;

const HEADING = /^(In (file|member|function|static|constructor|destructor|instantiation)|.*: (In|At) .*:$)/;
/** gfortran gives the place first, and the text after the quoted source. */
const PLACE_ALONE = /^\S+:\d+(:\d+)?:$/;
/** Lines that only sum the others up. */
const SUMMARY = /^(\d+ (warning|error)s?.* generated|cc1\w*: (note: unrecognized|(all|some) warnings being))/;

interface Message {
  readonly heading: string;
  readonly text: string;
}

function uncoloured(text: string): string {
  return text.replace(/\p{Cc}\[[\d;]*[mK]/gu, '');
}

function parseMessages(output: string): Message[] {
  const messages: Message[] = [];
  let [heading, place] = ['', ''];
  for (const block of output.split(/(?<=\n)(?=\S)/)) {
    const line = uncoloured(block.split('\n')[0]!);
    if (HEADING.test(line)) heading += block;
    else if (PLACE_ALONE.test(line)) place += block;
    else {
      messages.push({ heading, text: place + block });
      [heading, place] = ['', ''];
    }
  }
  return heading || place ? [...messages, { heading: '', text: heading + place }] : messages;
}

export function newMessages(output: string, earlier: string): string {
  const known = new Set(parseMessages(earlier).map(({ text }) => text));
  return parseMessages(output)
    .filter(({ text }) => !known.has(text) && !SUMMARY.test(uncoloured(text)))
    .map(({ heading, text }) => heading + text)
    .join('');
}
