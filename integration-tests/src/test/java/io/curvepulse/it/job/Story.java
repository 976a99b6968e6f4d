package io.curvepulse.it.job;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * The input of the fault tests: a few series with a reading every two hours, and some input that must be rejected.
 * The stored savepoint was taken from these very messages, so they must stay as they are.
 */
final class Story {
    static final LocalDate FIRST_DAY = LocalDate.of(2024, 1, 1);
    static final int DAYS = 250;
    static final int CHANGE_DAY = 140;
    static final int READINGS_A_DAY = 12;
    static final int END = DAYS * READINGS_A_DAY;
    /** Each series' partition, of four. The last stays empty. */
    static final Map<String, Integer> PARTITIONS =
            new TreeMap<>(Map.of("changing", 0, "steady", 1, "also-changing", 2));

    static final List<Message> MESSAGES = messages();

    private Story() {}

    /** A message, and the number of its reading within its series. */
    record Message(int tick, String series, String json) {}

    static int noonOf(int day) {
        return day * READINGS_A_DAY + READINGS_A_DAY / 2;
    }

    static int dayOf(String time) {
        return (int) (LocalDate.parse(time.substring(0, 10)).toEpochDay() - FIRST_DAY.toEpochDay());
    }

    private static List<Message> messages() {
        Random random = new Random(7);
        List<Message> messages = new ArrayList<>();
        for (int tick = 0; tick < END; tick++) {
            int day = tick / READINGS_A_DAY;
            int hour = 2 * (tick % READINGS_A_DAY);
            for (String series : PARTITIONS.keySet()) {
                boolean shifted = !series.equals("steady") && day >= CHANGE_DAY && hour >= 8 && hour < 16;
                double value = Math.rint(100 * (20 + random.nextGaussian() + (shifted ? 2.5 : 0))) / 100;
                String json = reading(series, FIRST_DAY.plusDays(day), hour, value);
                if (!(series.equals("steady") && day % 70 == 60 && hour > 6)) {
                    messages.add(new Message(tick, series, json));
                }
                if (tick % 500 == 99) {
                    messages.add(new Message(tick, series, json));
                    messages.add(new Message(tick, series, "not JSON " + tick));
                    messages.add(new Message(tick, series, reading(series, FIRST_DAY.minusDays(1), 0, 1)));
                    messages.add(new Message(tick, series, reading(series, LocalDate.of(2199, 1, 1), 0, 1)));
                }
            }
        }
        return messages;
    }

    private static String reading(String series, LocalDate day, int hour, double value) {
        return String.format(
                Locale.ROOT, "{\"series\":\"%s\",\"time\":\"%sT%02d:00:00Z\",\"value\":%s}", series, day, hour, value);
    }
}
