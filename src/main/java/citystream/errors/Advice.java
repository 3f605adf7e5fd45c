package citystream.errors;

/** Commands that messages recommend. They name the feed, since without it they act on another. */
public final class Advice {
  private Advice() {}

  public static String reset(String feedName) {
    return "`citystream reset --feed " + feedName + "`";
  }
}
