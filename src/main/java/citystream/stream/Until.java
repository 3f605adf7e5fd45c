package citystream.stream;

/** When a job ends by itself. */
public enum Until {
  /** Never: its thread must be interrupted. */
  INTERRUPTED,
  /** When it has read what the topic held at its start, and closed what that allows. */
  CAUGHT_UP,
  /** When a finish has closed every window. */
  FINISHED
}
