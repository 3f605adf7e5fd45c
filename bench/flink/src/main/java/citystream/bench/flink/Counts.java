package citystream.bench.flink;

import org.apache.flink.api.common.functions.AggregateFunction;

/** A window's totals. Public fields make it a POJO, which Flink serialises without Kryo. */
public final class Counts {
  public long departures;
  public long arrivals;
  public long departing;
  public long arriving;

  /** Adds each event as it comes, so that a window holds four numbers and no events. */
  static final class Sum implements AggregateFunction<TaxiEvent, Counts, Counts> {
    private static final long serialVersionUID = 1;

    @Override
    public Counts createAccumulator() {
      return new Counts();
    }

    @Override
    public Counts add(TaxiEvent event, Counts counts) {
      if (event.departure) {
        counts.departures++;
        counts.departing += event.passengers;
      } else {
        counts.arrivals++;
        counts.arriving += event.passengers;
      }
      return counts;
    }

    @Override
    public Counts getResult(Counts counts) {
      return counts;
    }

    @Override
    public Counts merge(Counts into, Counts other) {
      into.departures += other.departures;
      into.arrivals += other.arrivals;
      into.departing += other.departing;
      into.arriving += other.arriving;
      return into;
    }
  }
}
