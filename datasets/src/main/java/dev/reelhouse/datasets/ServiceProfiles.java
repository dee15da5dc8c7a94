package dev.reelhouse.datasets;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Generates the profiles of a streaming service and their events, one profile at a time. At each
 * visit a profile is shown a few titles, and plays the one that appeals most.
 */
final class ServiceProfiles {
  static final String HEADER = "profile_id,kid,country";
  static final String EVENTS_HEADER = "profile_id,title_id,event,minutes,timestamp";

  private static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);
  private static final int DAYS = 60;
  private static final long DAY = 86_400;
  private static final long OPENING = FIRST_DAY.toEpochDay() * DAY;
  private static final long CLOSING = OPENING + DAYS * DAY;

  /** The longest that a visit lasts, in seconds. */
  private static final long VISIT = 3 * 3_600;

  private static final int SHOWN_PER_VISIT = 3;
  private static final List<String> COUNTRIES = SyntheticMovies.words("US US US GB GB DE FR BR JP");

  private final ServiceTitles titles;
  private final List<Writer> logs;
  private final SplittableRandom random;

  /** The titles that the current profile has played or disliked. */
  private final BitSet judged = new BitSet();

  /** How many more events the current profile gets. */
  private long eventsLeft;

  /** {@code appeal} gives how well a title suits the profile's tastes. */
  private record Profile(String id, boolean kid, int genre, IntToDoubleFunction appeal) {}

  /** {@code logs} is one writer for all events, or one for each of {@link #days}. */
  ServiceProfiles(ServiceTitles titles, List<Writer> logs, SplittableRandom random) {
    this.titles = titles;
    this.logs = logs;
    this.random = random;
  }

  static Stream<LocalDate> days() {
    return FIRST_DAY.datesUntil(FIRST_DAY.plusDays(DAYS));
  }

  /** Writes the profiles, and exactly the wanted number of events. */
  void write(ServiceGenerator.Summary size, Writer profiles) throws IOException {
    long activitySeed = random.nextLong();
    SplittableRandom activities = new SplittableRandom(activitySeed);
    double total = 0;
    for (long number = 1; number <= size.profiles(); number++) {
      total += activity(number, activities);
    }
    activities = new SplittableRandom(activitySeed);
    double soFar = 0;
    long written = 0;
    for (long number = 1; number <= size.profiles(); number++) {
      boolean kid = number % 5 == 3;
      int genre = titles.favouriteGenre(kid, random);
      String id = String.format(Locale.ROOT, "p%06d", number);
      profiles.write(id + "," + kid + "," + COUNTRIES.get(random.nextInt(COUNTRIES.size())) + "\n");
      soFar += activity(number, activities);
      eventsLeft = Math.round(size.events() * (soFar / total)) - written;
      written += eventsLeft;
      double[] tastes = titles.movies().fanOf(genre, random);
      writeEvents(new Profile(id, kid, genre, title -> titles.movies().appeal(title, tastes)));
    }
  }

  /** Draws a log-normal activity level. One profile in 47 has no events. */
  private static double activity(long number, SplittableRandom random) {
    return number % 47 == 9 ? 0 : 0.2 + StrictMath.exp(0.9 * random.nextGaussian());
  }

  private void writeEvents(Profile profile) throws IOException {
    judged.clear();
    long arrival = random.nextInt(5) > 0 ? OPENING : random.nextLong(OPENING, CLOSING - DAY);
    boolean seesBanner = random.nextInt(30) > 0;
    for (int visits = 0; eventsLeft > 0; visits++) {
      visit(profile, random.nextLong(arrival, CLOSING - VISIT), seesBanner && visits % 3 == 0);
    }
  }

  private void visit(Profile profile, long time, boolean banner) throws IOException {
    int chosen = -1;
    double best = -0.5;
    for (int place = 0; place < SHOWN_PER_VISIT; place++) {
      int title =
          banner && place == 0
              ? titles.banner()
              : titles.draw(profile.genre(), profile.kid(), random);
      log(profile, title, "impression,", time + place);
      if (judged.get(title)) {
        continue;
      }
      double appeal = profile.appeal().applyAsDouble(title);
      double interest = appeal + 0.5 * random.nextGaussian();
      if (interest > best) {
        best = interest;
        chosen = title;
      } else if (appeal < -0.4 && title != chosen && random.nextInt(20) == 0) {
        judged.set(title);
        log(profile, title, "dislike,", time + 10);
      }
    }
    if (chosen >= 0) {
      watch(profile, chosen, time + 60);
    }
  }

  /** Plays a title, for longer and more often the more the profile likes it. */
  private void watch(Profile profile, int title, long time) throws IOException {
    judged.set(title);
    double liking = profile.appeal().applyAsDouble(title) + 0.25 * random.nextGaussian();
    long minutes = play(profile, title, liking, time);
    if (random.nextBoolean() && (liking > 0.8 || liking < 0)) {
      log(profile, title, liking > 0 ? "like," : "dislike,", time + 60 * minutes + 5);
    }
    while (liking > 0.9 && time + VISIT < CLOSING - VISIT && random.nextInt(5) < 3) {
      time = random.nextLong(time + VISIT, CLOSING - VISIT);
      play(profile, title, liking, time);
    }
  }

  private long play(Profile profile, int title, double liking, long time) throws IOException {
    double share = 1 / (1 + StrictMath.exp(4 * (0.4 - liking) + 0.5 * random.nextGaussian()));
    long minutes = Math.max(1, Math.round(share * titles.length(title)));
    log(profile, title, "play," + minutes, time);
    return minutes;
  }

  private void log(Profile profile, int title, String kindAndMinutes, long time)
      throws IOException {
    if (eventsLeft > 0) {
      eventsLeft--;
      String when = Instant.ofEpochSecond(time).toString();
      logs.get((int) ((time - OPENING) / DAY % logs.size()))
          .write(String.join(",", profile.id(), titles.id(title), kindAndMinutes, when) + "\n");
    }
  }
}
