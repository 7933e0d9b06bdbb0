import type { Remarks } from '../design/dataset.ts';
import { nameKey } from '../text/names.ts';
import { partition, type Screening } from './screening.ts';

const emailAddress = /[\p{L}\p{N}._%+-]{1,64}@[\p{L}\p{N}-]{1,63}(\.[\p{L}\p{N}-]{1,63}){1,8}/gu;
const phoneNumber =
  /(?<![\w.])((\+\d|\(?0\d)([ ()./-]{0,2}\d){6,13}|\(?\d{3}\)?[ .-]\d{3}[.-]\d{4}|\d{9,15})(?!\w)/g;

/** Words that mark a question as asking who somebody is or how to reach them. */
const contactWord =
  /^(.*names?|nom|prénom|nombre|initials|signature|e?mail.*|correo|courriel|tel|t[eé]l[eé](ph|f)on.*|phones?|phonenumber|mobile?|cell(phone)?|handy.*|.*ad+ress?e?|anschrift|street|zip|post(al|code)|plz|[ck]onta[ck]t.*|iban|paypal|ip|dob|birth(day|date)|geburts.*|matri[ck].*|prolific|worker|имя|фамилия|почта|телефон|.*(姓名|名前|氏名|電話|电话|邮箱|メール|이름).*)$/u;

export function asksForContact(question: string): boolean {
  const words = question.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').split(/[^\p{L}]+/u);
  return words.some((word) => contactWord.test(nameKey(word)));
}

export function withoutEmails(text: string): string {
  return text.includes('@') ? text.replace(emailAddress, '[address removed]') : text;
}

/** Text without the e-mail addresses and phone numbers in it. */
export function redacted(text: string): string {
  return withoutEmails(text).replace(phoneNumber, '[number removed]');
}

/** An id of digits alone is a serial number as often as not, and stays. */
function isContact(id: string): boolean {
  return withoutEmails(id) !== id || /^\+[\d ()/-]{8,}$/.test(id);
}

/** Numbers the listeners if any of their ids would tell how to reach them. */
export function withAliases(screening: Screening, { notes }: Remarks) {
  const ids = screening.listeners.map(({ listener }) => listener);
  const aliases = new Map(ids.some(isContact) ? ids.map((id, index) => [id, `${index + 1}`]) : []);
  if (aliases.size > 0) {
    notes.push(
      'The listeners’ ids are contact details, so they are numbered in alphabetical order.',
    );
  }
  const publicId = (id: string) => aliases.get(id) ?? id;
  const listeners = screening.listeners.map((one) => ({
    ...one,
    listener: publicId(one.listener),
  }));
  return { publicScreening: { ...screening, ...partition(listeners), listeners }, publicId };
}
