package citystream.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One work's part of the output, in Markdown: its measurements, then its targets. */
final class Section {
  private static final long START_NANOS = System.nanoTime();

  private final String title;
  private final List<Series> measured = new ArrayList<>();
  private final List<String> targets = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Section(String title) {
    this.title = title;
  }

  /** Progress, on standard error, after the minutes and seconds since the start. */
  static void say(String progress) {
    long seconds = (System.nanoTime() - START_NANOS) / 1_000_000_000;
    System.err.printf(Locale.ROOT, "%3d:%02d %s%n", seconds / 60, seconds % 60, progress);
  }

  static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  Series series(String name) {
    Series series = new Series(name);
    measured.add(series);
    return series;
  }

  /** Ours must be so many times as fast; 1 is plainly faster. */
  void faster(String what, Series ours, Series peer, double times) {
    if (!ours.isEmpty() && !peer.isEmpty()) {
      double ratio = peer.median() / ours.median();
      String target = times == 1 ? "faster" : times(times) + " as fast";
      target(what, ratio, "as fast", target, times == 1 ? ratio > 1 : ratio >= times);
    }
  }

  /** Ours may take so many times as long. */
  void within(String what, Series ours, Series peer, double times) {
    if (!ours.isEmpty() && !peer.isEmpty()) {
      within(what, ours.median() / peer.median(), "the time", times);
    }
  }

  void within(String what, double ratio, String of, double times) {
    target(what, ratio, of, "within " + times(times), ratio <= times);
  }

  private void target(String what, double ratio, String of, String target, boolean met) {
    targets.add(
        String.format(
            Locale.ROOT,
            "| %s | %.2fx %s | %s | %s |",
            what,
            ratio,
            of,
            target,
            met ? "met" : "**missed**"));
  }

  private static String times(double times) {
    return Double.toString(times).replaceFirst("\\.0$", "") + "x";
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  String markdown() {
    List<String> lines = new ArrayList<>(List.of("", "### " + title, ""));
    lines.add("| what | median, s | range, s | runs | peak memory, MiB |");
    lines.add("|---|--:|--:|--:|--:|");
    measured.stream().filter(series -> !series.isEmpty()).map(Series::row).forEach(lines::add);
    if (!targets.isEmpty()) {
      lines.addAll(List.of("", "| against | ours | target | |", "|---|---|---|---|"));
      lines.addAll(targets);
    }
    if (!notes.isEmpty()) {
      lines.addAll(List.of("", String.join(" ", notes)));
    }
    return String.join("\n", lines);
  }
}
