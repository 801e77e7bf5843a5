package ncfrs;

/** How a call failed. */
public enum Status {
  /** An argument, a value or a file is wrong, contradictory or past a limit. */
  INVALID_INPUT,
  /** The input is sound, but asks for something that ncfrs cannot honour. */
  UNSUPPORTED,
  /** A file could not be read or written. */
  IO,
  /** A model or city bundle is damaged, or newer than this library. */
  BUNDLE,
  /** The native library, ONNX Runtime or one of its providers could not start or run. */
  RUNTIME,
  /** The solve was cancelled before it had any plan. */
  CANCELLED,
  /** A draft breaks a rule of its day. */
  INVALID_PLAN,
  /** A fault in ncfrs itself. The city stays usable. */
  INTERNAL
}
