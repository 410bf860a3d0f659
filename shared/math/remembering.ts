/**
 * Keeps a pure function's last few answers about each subject, which must not change. Several products ask the same
 * of one catalog, and an answer that is the same object is also hashed and stored once. `question` must hold, as
 * plain JSON, all else that the answer depends on.
 */
export function remembering<Subject extends object, Question, Answer>(
  answer: (subject: Subject, question: Question) => Answer,
  kept = 8,
): (subject: Subject, question: Question) => Answer {
  const known = new WeakMap<Subject, Map<string, Answer>>();
  return (subject, question) => {
    const answers = known.get(subject) ?? new Map<string, Answer>();
    known.set(subject, answers);
    const key = JSON.stringify(question, (_, part) => (typeof part === 'number' ? String(part) : part));
    const found = answers.has(key) ? (answers.get(key) as Answer) : answer(subject, question);
    answers.delete(key);
    answers.set(key, found);
    if (answers.size > kept) answers.delete(answers.keys().next().value as string);
    return found;
  };
}
