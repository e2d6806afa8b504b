package dev.weir.examples.installed;

import dev.weir.json.StateJson;
import io.vavr.collection.Vector;

/** Prints: [{"op":"add","path":"/items/1","value":"tea"}] */
public final class UsesJson {
    private UsesJson() {}

    record App(Vector<String> items) {}

    public static void main(String[] arguments) {
        StateJson<App> json = StateJson.of(App.class);
        System.out.println(json.diff(json.fromJson("{\"items\": [\"milk\"]}"), new App(Vector.of("milk", "tea"))));
    }
}
