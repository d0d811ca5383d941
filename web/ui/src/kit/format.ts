export const number = (count: number) => count.toLocaleString('en');

export const plural = (count: number, noun: string, nouns = `${noun}s`) =>
  `${number(count)} ${count === 1 ? noun : nouns}`;

export const moment = (time: string | number) =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const shorten = (text: string, most: number) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** Makes one of the API's messages, which start in lower case, a sentence. */
export const sentence = (text: string) =>
  text.replace(/^(?!easygraph)[a-z]+ /, (word) => word.charAt(0).toUpperCase() + word.slice(1));
