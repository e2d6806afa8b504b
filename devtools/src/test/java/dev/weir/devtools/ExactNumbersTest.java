package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.store.Store;
import io.vavr.collection.HashMap;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Numbers on their way through a monitor, which has only doubles. */
class ExactNumbersTest {
    record Pay(long id, BigDecimal amount, double rate, HashMap<String, String> notes) {}

    record Ledger(Vector<Pay> all) {}

    private static final Vector<Pay> PAYMENTS = Vector.of(
            new Pay(1234567890123456789L, new BigDecimal("12.50"), -0.0, HashMap.of("$exactNumber", "7")),
            new Pay(-9007199254740993L, new BigDecimal("0.1234567890123456789"), 1e300, HashMap.empty()),
            new Pay(9007199254740991L, new BigDecimal("1E+3"), 0.1, HashMap.empty()),
            new Pay(7, new BigDecimal("12.5"), 2.5e-9, HashMap.empty()));

    private final TimeTravel<Ledger, Pay> history = TimeTravel.of(Ledger.class, Pay.class);

    @AutoClose
    private final Store<Ledger, Pay> store = Store.builder(
                    new Ledger(PAYMENTS), (Ledger ledger, Pay pay) -> new Ledger(ledger.all.append(pay)))
            .plugin(history)
            .build();

    @Test
    void thoseThatJavaScriptWouldChangeGoAsTextAndComeBack(@TempDir Path folder) throws IOException {
        store.dispatchAll(PAYMENTS);
        JsonNode lifted;
        try (FakeServer server = new FakeServer()) {
            ReduxDevTools.connect(history, server.uri());
            try (FakeServer.Peer monitor = server.accept()) {
                lifted = monitor.openMonitor();
            }
        }

        assertThat(lifted.at("/committedState/all")
                        .valueStream()
                        .flatMap(pay -> pay.valueStream().filter(JsonNode::isNumber))
                        .map(JsonNode::toString))
                .containsExactly("9007199254740991", "0.1", "7", "12.5", "2.5E-9");
        history.reset();
        history.importFrom(Files.writeString(folder.resolve("saved.json"), lifted.toString()));
        assertThat(store.state().all).isEqualTo(PAYMENTS.appendAll(PAYMENTS));
    }

    @Test
    void aFileOfOurOwnHasPlainNumbers(@TempDir Path folder) {
        history.exportTo(folder.resolve("h.json"));

        assertThat(folder.resolve("h.json")).content().contains("\"id\":1234567890123456789,\"amount\":12.50,");
    }
}
