import { ODataError } from '../odata-error';

/** Keeps a message short, however long the text that it quotes. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

export function badSyntax(message: string, target?: string): ODataError {
  return new ODataError(400, 'BadSyntax', message, { target });
}

export function notSupported(what: string, target?: string): ODataError {
  return new ODataError(501, 'NotImplemented', `${what} is not supported.`, { target });
}

export function tooComplex(message: string, target?: string): ODataError {
  return new ODataError(400, 'TooComplex', message, { target });
}
