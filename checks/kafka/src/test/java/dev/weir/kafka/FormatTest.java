package dev.weir.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Threads;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The fixture is what two replicas in another JVM wrote for {@link Desk}'s first edits. It never changes. */
class FormatTest extends OnBroker {
    private static final int EDITS = 160;

    private void restoreFixture() {
        create(topic, SAFE);
        create(snapshots, SAFE);
        String logId = idOf(topic);
        String snapshotsId = idOf(snapshots);
        for (String line : linesOf("snapshots.txt")) {
            int space = line.indexOf(' ');
            byte[] chunk = Base64.getDecoder().decode(line.substring(space + 1));
            append(snapshots, line.substring(0, space).replace("LOG-ID", logId), chunk);
        }
        appendAll(
                topic,
                linesOf("log.jsonl").stream()
                        .map(line -> line.replace("LOG-ID", logId).replace("SNAPSHOTS-ID", snapshotsId))
                        .toList());
    }

    private static List<String> linesOf(String name) {
        return Threads.unchecked(() -> {
            try (InputStream file = FormatTest.class.getResourceAsStream("/format-1/" + name)) {
                return new String(file.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList();
            }
        });
    }

    @Test
    void format1OpensWholeAndGoesOn() {
        restoreFixture();

        var desk = open(builder(Desk.class, Desk.EMPTY));

        assertThat(desk.state()).isEqualTo(Desk.after(EDITS));
        desk.submit(Desk.edit(EDITS)).block();
        assertThat(open(builder(Desk.class, Desk.EMPTY)).state()).isEqualTo(Desk.after(EDITS + 1));
    }

    @Test
    void aMigrationFollowsPatchesFromProcessesWithOtherHashOrders() {
        restoreFixture();
        var here = open(builder(Desk.class, Desk.EMPTY));
        for (int seed = EDITS; seed < EDITS + 100; seed++) {
            here.submit(Desk.edit(seed)).block();
        }

        var upgraded = open(builder(Desk.class, Desk.EMPTY).version(2).migration(1, tree -> tree));

        assertThat(upgraded.state()).isEqualTo(Desk.after(EDITS + 100));
    }
}
