// Damages a stylesheet in small ways, of the kinds that lead a parser astray.

const FRAGMENTS = [
  ...'{}()[];:,.#$@%&*+-/\\!?<>=~|^"\' \t\n\r\f0e_é',
  ...'#{ /* */ // ... url( calc( if( not and @if @else @use @import @include @media !default !important -- U+ \\41'.split(
    ' ',
  ),
  '\n  ',
  '\r\n',
  '\0',
  '\uFEFF',
  '\u{1F600}',
  '\uD83D',
];

function mutateOnce(text, random, donors) {
  const at = random.between(0, text.length);
  const end = Math.min(text.length, at + random.between(1, 12));
  const splice = (inserted, resume) => text.slice(0, at) + inserted + text.slice(resume);
  const donor = random.pick(donors);
  const from = random.between(0, donor.length);
  return random.pick([
    () => splice(random.pick(FRAGMENTS), at),
    () => splice(random.pick(FRAGMENTS), at + 1),
    () => splice('', at + 1),
    () => splice('', end),
    () => splice(text.slice(at, end).repeat(random.between(1, 3)), at),
    () => splice(donor.slice(from, from + random.between(1, 30)), at),
    () => text.slice(0, at),
  ])();
}

/** `donors` are other stylesheets, pieces of which may be put in. */
export function mutate(text, random, donors) {
  for (let count = random.between(1, 3); count > 0; count--) text = mutateOnce(text, random, donors);
  return text;
}
