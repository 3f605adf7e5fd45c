package citystream.produce;

import java.util.concurrent.TimeUnit;

/** Holds events back until their time has come, at some multiple of real time. */
final class Pacer {
  /** No gap in the data is worth a longer wait. */
  static final long LONGEST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** The machine's clock, or a test's. */
  interface Timer {
    long nanos();

    void sleep(long nanos) throws InterruptedException;
  }

  static final Timer REAL_TIME =
      new Timer() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public void sleep(long nanos) throws InterruptedException {
          TimeUnit.NANOSECONDS.sleep(nanos);
        }
      };

  private final double nanosPerEventSecond;
  private final TimeSample.Bulk bulk;
  private final Timer timer;
  private long eventTime = SteadyTimes.NONE;
  private long due;

  Pacer(double speed, TimeSample.Bulk bulk, Timer timer) {
    this.nanosPerEventSecond = 1e9 / speed;
    this.bulk = bulk;
    this.timer = timer;
  }

  /** Takes times as {@link SteadyTimes} gives them. */
  void awaitTurn(long time) throws InterruptedException {
    if (time <= eventTime || !bulk.isNear(time)) {
      return;
    }
    long now = timer.nanos();
    if (eventTime == SteadyTimes.NONE) {
      due = now;
    } else {
      // Counted from the last due time, not from now, so that oversleeping does not add up.
      due += Math.min(LONGEST_WAIT_NANOS, Math.round((time - eventTime) * nanosPerEventSecond));
    }
    eventTime = time;
    if (due - now > 0) {
      timer.sleep(due - now);
    }
  }
}
