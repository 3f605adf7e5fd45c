package citystream.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Makes Ctrl-C interrupt a command, and holds the exit until it has closed what it opened. */
final class CtrlC {
  private static final long PATIENCE_SECONDS = 15;

  private final CountDownLatch unwound = new CountDownLatch(1);
  private volatile boolean pressed;

  void interrupts(Thread command) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(command), "ctrl-c"));
  }

  boolean wasPressed() {
    return pressed;
  }

  void commandEnded() {
    unwound.countDown();
  }

  private void stop(Thread command) {
    if (unwound.getCount() == 0) {
      return;
    }
    pressed = true;
    command.interrupt();
    try {
      if (!unwound.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("citystream: stopping without waiting any longer; nothing is lost");
      }
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
    }
  }
}
