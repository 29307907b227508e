package org.persontime.estimate.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.persontime.estimate.AgeBand;

/** The standard populations that are built in, with the figures as their publishers give them. */
public final class PublishedStandards {
  /**
   * A standard whose bands are five years wide from age 5 on, the last being open.
   *
   * @param infantsApart whether the first bands are 0 and 1-4, and not 0-4
   * @param figures the weights from the youngest band on, with spaces between them
   */
  public record Entry(String name, boolean infantsApart, String source, String figures) {
    public Map<AgeBand, Double> weights() {
      String[] numbers = figures.split(" ", 0);
      Map<AgeBand, Double> weights = new HashMap<>();
      double from = 0;
      for (int i = 0; i < numbers.length; i++) {
        double next = !infantsApart ? 5.0 * (i + 1) : i == 0 ? 1 : 5.0 * i;
        AgeBand band = i == numbers.length - 1 ? AgeBand.andOver(from) : new AgeBand(from, next);
        weights.put(band, Double.valueOf(numbers[i]));
        from = next;
      }
      return weights;
    }
  }

  private static final String WHO =
      "WHO World Standard 2000-2025 (Ahmad and others 2001), per million";
  private static final String WHO_UNDER_85 =
      "88569 86870 85970 84670 82171 79272 76073 71475 65877 60379 53681 45484 37187 29590 22092"
          + " 15195 9097";
  private static final String EUROSTAT = "European Standard Population 2013 (Eurostat)";
  private static final String EUROSTAT_5_TO_89 =
      "5500 5500 5500 6000 6000 6500 7000 7000 7000 7000 6500 6000 5500 5000 4000 2500 1500";

  /** All of them, in the order in which they are listed. */
  public static final List<Entry> ALL =
      List.of(
          new Entry("who2000", false, WHO, WHO_UNDER_85 + " 6348"),
          new Entry("who2000_21", false, WHO, WHO_UNDER_85 + " 4398 1500 400 50"),
          new Entry(
              "segi1960",
              false,
              "World Standard Population (Segi 1960)",
              "12000 10000 9000 9000 8000 8000 6000 6000 6000 6000 5000 4000 4000 3000 2000 1000"
                  + " 500 500"),
          new Entry(
              "esp1976",
              true,
              "European Standard Population 1976 (Waterhouse and others, IARC)",
              "1600 6400 7000 7000 7000 7000 7000 7000 7000 7000 7000 7000 6000 5000 4000 3000"
                  + " 2000 1000 1000"),
          new Entry("esp2013", false, EUROSTAT, "5000 " + EUROSTAT_5_TO_89 + " 1000"),
          new Entry("esp2013_21", true, EUROSTAT, "1000 4000 " + EUROSTAT_5_TO_89 + " 800 200"),
          new Entry(
              "us2000",
              true,
              "2000 US Standard Population (Census Bureau, P25-1130)",
              "3794901 15191619 19919840 20056779 19819518 18257225 17722067 19511370 22179956"
                  + " 22479229 19805793 17224359 13307234 10654272 9409940 8725574 7414559 4900234"
                  + " 4259173"),
          new Entry(
              "us2000_million",
              true,
              "2000 US Standard Million (National Center for Health Statistics)",
              "13818 55317 72533 73032 72169 66478 64529 71044 80762 81851 72118 62716 48454 38793"
                  + " 34264 31773 26999 17842 15508"),
          new Entry(
              "canada2011",
              false,
              "2011 Canadian population (Statistics Canada)",
              "1899064 1810433 1918164 2238952 2354354 2369841 2327955 2273087 2385918 2719909"
                  + " 2691260 2353090 2050443 1532940 1153822 919338 701140 643070"),
          new Entry(
              "australia2001",
              false,
              "Australian population at 30 June 2001 (Australian Bureau of Statistics)",
              "1282357 1351664 1353177 1352745 1302412 1407081 1466615 1492204 1479257 1358594"
                  + " 1300777 1008799 822024 682513 638380 519356 330050 265235"),
          new Entry(
              "nordic2000",
              false,
              "Nordic population in 2000 (NORDCAN)",
              "5900 6600 6200 5800 6100 6800 7300 7300 7000 6900 7400 6100 4800 4100 3900 3500"
                  + " 2400 1900"));

  private PublishedStandards() {}
}
