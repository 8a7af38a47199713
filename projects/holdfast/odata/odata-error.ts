export interface ErrorDetail {
  readonly code: string;
  readonly message: string;
  /** The property or option that it is about. */
  readonly target?: string;
}

/** An error of an OData service, with its HTTP status: 400 for bad syntax, 501 for what is not supported. */
export class ODataError extends Error implements ErrorDetail {
  override readonly name = 'ODataError';
  readonly target?: string;
  readonly details: readonly ErrorDetail[];

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    more: { readonly target?: string; readonly details?: readonly ErrorDetail[] } = {},
  ) {
    super(message);
    this.target = more.target;
    this.details = more.details ?? [];
  }
}
