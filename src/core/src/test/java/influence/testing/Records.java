package influence.testing;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;

/** Changes one field of the settings, which are records within records. */
public final class Records {
    private Records() {}

    /** A copy of nested records with another value at a path such as {@code search.hubs}. */
    @SuppressWarnings("unchecked")
    public static <T> T with(T settings, String path, Object value) {
        String[] names = path.split("\\.", 2);
        RecordComponent[] components = settings.getClass().getRecordComponents();
        int place =
                Arrays.stream(components).map(RecordComponent::getName).toList().indexOf(names[0]);
        try {
            Object[] values = new Object[components.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = components[i].getAccessor().invoke(settings);
            }
            values[place] = names.length == 1 ? value : with(values[place], names[1], value);
            return (T) settings.getClass().getDeclaredConstructors()[0].newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(path, e);
        }
    }
}
