// A config may ask about its environment. It is read once for each set of answers that could change a build.

/** Far above any real config. */
const MOST_READINGS = 200;

/** The answers that hold for one reading. */
export class Choices {
  /** Each question that was asked, with the answers that it can have. */
  readonly asked = new Map<string, readonly string[]>();

  /** `given` holds the answers that are not the first. */
  constructor(readonly given: ReadonlyMap<string, string> = new Map()) {}

  /** The same question gets the same answer throughout a reading, wherever that answer is possible. */
  pick(question: string, answers: readonly string[]): string {
    this.asked.set(question, [...new Set([...(this.asked.get(question) ?? []), ...answers])]);
    const answer = this.answerTo(question)!;
    return answers.includes(answer) ? answer : answers[0]!;
  }

  /** Undefined while it has not been asked. */
  answerTo(question: string): string | undefined {
    const answers = this.asked.get(question);
    return answers && (this.given.get(question) ?? answers[0]);
  }

  holds(condition: string): boolean {
    return this.pick(condition, ['false', 'true']) === 'true';
  }

  /** What sets this reading apart, for the name of a build. */
  toString(): string {
    const parts = [...this.given].map(([question, answer]) =>
      answer === 'true' ? question : `${question} as ${answer}`,
    );
    return parts.length > 0 ? ` with ${parts.join(' and ')}` : '';
  }
}

/**
 * Calls `read` with the first answers, and then with others. It gives whether it has found something new. Answers are
 * combined only where they did, or where one leads to a further question. False if some were left untried.
 */
export async function tryAnswers(read: (choices: Choices) => Promise<boolean>): Promise<boolean> {
  const queue = [{ choices: new Choices(), askedBefore: new Map<string, readonly string[]>() }];
  const queued = new Set<string>();
  for (const [count, { choices, askedBefore }] of queue.entries()) {
    if (count === MOST_READINGS) return false;
    const isNew = await read(choices);
    for (const [question, answers] of choices.asked) {
      if (choices.given.has(question) || (!isNew && askedBefore.has(question))) continue;
      for (const answer of answers.slice(1)) {
        const given = new Map([...choices.given, [question, answer]]);
        const key = JSON.stringify([...given].sort());
        if (!queued.has(key)) queue.push({ choices: new Choices(given), askedBefore: choices.asked });
        queued.add(key);
      }
    }
  }
  return true;
}
