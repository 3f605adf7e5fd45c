package citystream.bench.flink;

/** What the windows need of an event. Public fields make it a POJO. */
public final class TaxiEvent {
  public long millis;
  public String borough = "";
  public boolean departure;
  public int passengers;
}
