package org.persontime.table.internal.shape;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The ways in which two files come to spell one code or id differently. They never make a match;
 * they say why there is none.
 */
public enum Spelling {
  DECIMALS("the decimals of a whole number"),
  DOTS("dots"),
  CASE("letter case"),
  ZEROS("leading zeros");

  private final String words;

  Spelling(String words) {
    this.words = words;
  }

  /** A whole number without the decimals of {@code 1.0} or {@code 1,00}; other text as it is. */
  public static String withoutZeroDecimals(String text) {
    int mark = text.length() - 1;
    while (mark > 0 && text.charAt(mark) == '0') {
      mark--;
    }
    int first = text.startsWith("-") ? 1 : 0;
    if (mark <= first || mark == text.length() - 1 || ".,".indexOf(text.charAt(mark)) < 0) {
      return text;
    }
    for (int i = first; i < mark; i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return text;
      }
    }
    return text.substring(0, mark);
  }

  /** Every set of differences, the smaller ones first. Decimals are lost before dots could be. */
  static List<Set<Spelling>> combinations() {
    List<Set<Spelling>> sets = new ArrayList<>();
    for (int size = 1; size <= values().length; size++) {
      for (int bits = 1; bits < 1 << values().length; bits++) {
        Set<Spelling> set = EnumSet.noneOf(Spelling.class);
        for (Spelling spelling : values()) {
          if ((bits >> spelling.ordinal() & 1) == 1) {
            set.add(spelling);
          }
        }
        if (set.size() == size) {
          sets.add(set);
        }
      }
    }
    return sets;
  }

  /** A text with some differences levelled. */
  static String levelled(String text, Set<Spelling> differences) {
    String plain = text;
    for (Spelling difference : differences) {
      plain = difference.level(plain);
    }
    return plain;
  }

  private String level(String text) {
    return switch (this) {
      case DECIMALS -> withoutZeroDecimals(text);
      case DOTS -> text.replace(".", "");
      case CASE -> text.toUpperCase(Locale.ROOT);
      case ZEROS -> {
        int zeros = 0;
        while (zeros < text.length() - 1 && text.charAt(zeros) == '0') {
          zeros++;
        }
        yield text.substring(zeros);
      }
    };
  }

  /** "dots and letter case". */
  static String inWords(Set<Spelling> differences) {
    return String.join(" and ", differences.stream().map(each -> each.words).toList());
  }
}
