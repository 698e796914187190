// A descriptor as a person types it takes effect as meant, or draws a message with the file and line.
import t from 'tap';
import { project } from '../support/project.js';

const HEAD = 'inherits = linux\nhosts = *-linux-*\n';
const compile = (files) =>
  project(Object.fromEntries(Object.entries(files).map(([name, text]) => [`own/${name}`, text]))).try(
    'TLIBTOOL_PLATFORM_PATH=own tlibtool -n --tag=CC compile gcc -c a.c',
  );

for (const [name, files, flags = '-DMINE'] of [
  ['a name in capitals', { 'SITE.INI': `${HEAD}pic_flag = -DMINE` }],
  ['commas', { 'a.ini': 'inherits = Linux\nhosts = *-other,*-linux-gnu, *-more\npic_flag = -DMINE' }],
  ['quoted hosts', { 'a.ini': 'inherits = linux\nhosts = "*-other" "*-linux-gnu"\npic_flag = -DMINE' }],
  ['a tag in small letters', { 'a.ini': `${HEAD}[Tag c++, cc]\npic_flag = -DMINE` }],
  ['no hosts, but the name of a shipped one', { 'linux.ini': 'inherits = linux\npic_flag = -DMINE' }],
  ['no hosts, but an heir', { 'a.ini': 'inherits = b\nhosts = *', 'b.ini': 'inherits = elf\npic_flag = -DMINE' }],
  ['a # in a flag', { 'a.ini': `${HEAD}pic_flag = -DA=a#b -DMINE # why\ncompile_once = no#why` }, '"-DA=a#b" -DMINE'],
  ['quoted words', { 'a.ini': `${HEAD}pic_flag = '-DA=a ;b' "-DB=c #d" ; why` }, '"-DA=a ;b" "-DB=c #d"'],
  ['a quoted value', { 'a.ini': `${HEAD}pic_flag = "-DA -DB"` }, '-DA -DB'],
]) {
  t.match(compile(files), { out: `a.c ${flags} -o .libs`, err: /^$/ }, name);
}

for (const [text, message] of [
  ['inherits = linux\npic_flag = -DMINE', /warning: own\/a\.ini:1: it applies to nothing/],
  [`${HEAD}\n[tag CPP]\npic_flag =`, /warning: own\/a\.ini:4: no language has the tag 'CPP'/],
  ['inherits = linux\nhosts = linux', /warning: own\/a\.ini:2: 'linux' does not match the host .*-linux-gnu/],
  ['hosts = *-other x86_64-linux-gnu', /warning: own\/a\.ini:1: 'x86_64-linux-gnu' does not match/],
  [`${HEAD}[host linux*]\npic_flag =`, /warning: own\/a\.ini:3: 'linux\*' does not match/],
  [`${HEAD}pic_flag: -DMINE`, /error: own\/a\.ini:3: unknown key/],
  [`[tag CC]\n${HEAD}`, /error: own\/a\.ini:2: .*before the first section/],
]) {
  t.match(compile({ 'a.ini': text }).err, message);
}
