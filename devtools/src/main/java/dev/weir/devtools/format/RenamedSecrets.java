package dev.weir.devtools.format;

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
        return writers;
    }
}
