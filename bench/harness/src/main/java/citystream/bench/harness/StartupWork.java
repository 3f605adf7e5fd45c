package citystream.bench.harness;

/** The time until {@code ./citystream run} prints the totals of its sample. */
final class StartupWork {
  private final Options options;
  private final Product product;
  private double firstResult;

  StartupWork(Options options, Product product) {
    this.options = options;
    this.product = product;
  }

  Section measure() throws Exception {
    Section section = new Section("Start-up: `./citystream run`");
    Series first = section.series("to the first result");
    Series whole = section.series("whole command");
    Series cold = section.series("to the first result, with no class archive as in a first call");
    Section.say("warming up ours");
    // The launcher archives a command's classes at the start of its second call.
    run(product.command("run"));
    run(product.command("run"));
    for (int round = 0; round < options.runs; round++) {
      whole.add(run(product.command("run")));
      first.add(firstResult);
      if (round < options.slowRuns()) {
        ProcessBuilder command = product.command("run");
        command.environment().put("CITYSTREAM_CDS", "off");
        run(command);
        cold.add(firstResult);
      }
    }
    return section;
  }

  private Child.Ended run(ProcessBuilder command) throws Exception {
    firstResult = 0;
    Child child = product.start(command);
    Child.Ended ended =
        child.await(
            () -> {
              if (firstResult == 0
                  && child.output().stream().anyMatch(line -> line.startsWith("Totals per "))) {
                firstResult = child.seconds();
              }
            });
    if (firstResult == 0) {
      throw new BenchException("`citystream run` printed no totals");
    }
    return ended;
  }
}
