/** A request that cannot be right, whatever the data: the message names the parameter, its value and what is allowed. */
export class ParameterError extends RangeError {
  override readonly name = "ParameterError";

  constructor(
    readonly parameter: string,
    message: string,
  ) {
    super(message);
  }
}

/** Samples or a file that cannot be used: the message names the cause. */
export class DataError extends Error {
  override readonly name = "DataError";
}
