package dev.weir.devtools.format;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.weir.store.Loadable;
import java.util.Arrays;
import java.util.List;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ser.BeanPropertyWriter;

/** Learns what a secret component is called in JSON, as Jackson meets its record and so before that is ever written. */
final class RenamedSecrets extends tools.jackson.databind.ser.ValueSerializerModifier {
    private static final long serialVersionUID = 1L;

    private final transient Secrets secrets;

    RenamedSecrets(Secrets secrets) {
        this.secrets = secrets;
    }

    @Override
    public List<BeanPropertyWriter> changeProperties(
            SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> writers) {
        bean.get().findProperties().stream()
                .filter(property -> secrets.isSecret(property.getInternalName()))
                .forEach(property -> secrets.add(property.getName()));
        if (bean.getBeanClass() == Loadable.class) {
            bean.get()
                    .findProperties()
                    .forEach(property -> secrets.addLoadables(property.getName(), property.getInternalName()));
        }
        writers.forEach(this::learnUnwrapping);
        return writers;
    }

    private void learnUnwrapping(BeanPropertyWriter property) {
        JsonUnwrapped unwrapped = property.getAnnotation(JsonUnwrapped.class);
        if (unwrapped != null) {
            secrets.addAffixes(unwrapped.prefix(), unwrapped.suffix());
            Class<?> type = property.getType().getRawClass();
            if (type == Loadable.class && !secrets.isEmpty()) {
                secrets.add(unwrapped.prefix() + Secrets.ERROR + unwrapped.suffix());
            }
            // A secret that is unwrapped has no member of its own to hide.
            if (secrets.isSecret(property.getName()) && type.isRecord()) {
                Arrays.stream(type.getRecordComponents()).forEach(part -> secrets.add(part.getName()));
            }
        }
    }
}
