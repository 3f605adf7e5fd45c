package citystream;

import citystream.cli.CommandLineApp;

/** The entry point of the launcher, and of {@code spark-submit citystream.jar}. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    CommandLineApp.runAndExit(arguments);
  }
}
