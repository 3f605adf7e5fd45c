package citystream.feeds.crimes;

import citystream.feeds.AnomalyRule;
import citystream.feeds.Feed;
import citystream.feeds.KeyColumn;
import citystream.feeds.Layout;
import citystream.feeds.Lookup;
import citystream.feeds.Period;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Chicago crimes by month, kind and police district. */
public final class CrimesFeed implements Feed {
  // Places in the layout's measures.
  static final int ALL = 0;
  static final int WITH_ARREST = 1;
  static final int DOMESTIC = 2;
  static final int MONITORED = 3;

  private static final Layout LAYOUT = new Layout("crime_aggregate", Period.MONTH, "crime_daily", Period.DAY, List.of(new KeyColumn("primary_description", KeyColumn.Type.TEXT), new KeyColumn("district", KeyColumn.Type.INTEGER)), List.of("count", "count_arrest", "count_domestic", "count_monitored_by_fbi"));

  @Override
  public String name() {
    return "crimes";
  }

  @Override
  public Layout layout() {
    return LAYOUT;
  }

  @Override
  public Duration defaultLateness() {
    return Duration.ofDays(1);
  }

  @Override
  public Optional<AnomalyRule> anomalyRule() {
    return Optional.of(new MonitoredShare());
  }

  @Override
  public String inputVariable() {
    return "CRIMES_STREAM_DATA_PATH";
  }

  @Override
  public String lookupVariable() {
    return "CRIMES_STATIC_DATA_PATH";
  }

  @Override
  public String lookupSource() {
    return "the Chicago Police Department's table of IUCR codes, published at"
 + " https://data.cityofchicago.org/d/c7ck-438e";
  }

  @Override
  public Lookup readLookup(String path) {
    throw new UnsupportedOperationException("lookup tables cannot be read yet");
  }
}
