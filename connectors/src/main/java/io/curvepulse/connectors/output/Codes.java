package io.curvepulse.connectors.output;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The written form of an enum value: lower case with hyphens, such as {@code too-late}. */
public final class Codes {
    private static final ClassValue<String[]> BY_ORDINAL = new ClassValue<>() {
        @Override
        protected String[] computeValue(Class<?> type) {
            return Arrays.stream(type.getEnumConstants())
                    .map(value ->
                            ((Enum<?>) value).name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .toArray(String[]::new);
        }
    };

    private Codes() {}

    @SuppressWarnings("EnumOrdinal") // Only an index into a table built from the same class.
    public static String of(Enum<?> value) {
        return BY_ORDINAL.get(value.getDeclaringClass())[value.ordinal()];
    }

    static <E extends Enum<E>> Optional<E> parse(Class<E> type, String code) {
        return Arrays.stream(type.getEnumConstants())
                .filter(value -> of(value).equals(code))
                .findFirst();
    }
}
