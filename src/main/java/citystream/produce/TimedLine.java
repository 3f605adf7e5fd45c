package citystream.produce;

/** An event line and its event time. */
final class TimedLine {
  final long time;
  final byte[] bytes;

  TimedLine(long time, byte[] bytes) {
    this.time = time;
    this.bytes = bytes;
  }
}
