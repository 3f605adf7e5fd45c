package citystream.feeds.synthetic;

import java.time.DayOfWeek;
import java.util.SplittableRandom;

/** Spreads a number of moments over a plan's days, in order, more of them in the busy hours. */
public final class Rhythm {
  /** How busy an hour is, compared with the others. */
  @FunctionalInterface
  public interface Activity {
    double at(int day, int hourOfDay);
  }

  private final SplittableRandom random;
  private final long firstSecond;
  private final double[] weights;
  private final double weightPerMoment;
  private long moment;
  private int hour;
  private double weightBeforeHour;

  public Rhythm(Plan plan, long moments, Activity activity, SplittableRandom random) {
    this.random = random;
    firstSecond = plan.firstSecond();
    weights = new double[plan.days() * 24];
    double total = 0;
    for (int day = 0; day < plan.days(); day++) {
      boolean sunday = plan.start().plusDays(day).getDayOfWeek() == DayOfWeek.SUNDAY;
      double ofDay = random.nextDouble(0.9, 1.1) * (sunday ? 0.8 : 1);
      for (int hourOfDay = 0; hourOfDay < 24; hourOfDay++) {
        double weight = activity.at(day, hourOfDay) * ofDay * random.nextDouble(0.92, 1.08);
        weights[day * 24 + hourOfDay] = weight;
        total += weight;
      }
    }
    weightPerMoment = total / moments;
  }

  /** The next moment's time. */
  public long next() {
    double target = (moment++ + random.nextDouble()) * weightPerMoment;
    while (hour < weights.length - 1 && weightBeforeHour + weights[hour] <= target) {
      weightBeforeHour += weights[hour++];
    }
    long second = Math.min(3_599, (long) (3_600 * (target - weightBeforeHour) / weights[hour]));
    return firstSecond + hour * 3_600L + second;
  }
}
