package dev.weir.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.kafka.Shop.Action;
import dev.weir.kafka.Shop.Add;
import dev.weir.kafka.Shop.Put;
import dev.weir.testing.Threads;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

class SnapshotTest extends OnBroker {
    private final AtomicInteger edits = new AtomicInteger();

    private void editUntil(KafkaStore<Shop, Action> store, Callable<Boolean> condition) {
        eventually(() -> {
            store.submit(new Put(0, edits.incrementAndGet() + "x".repeat(50_000)))
                    .block();
            return condition.call();
        });
    }

    private void deleteBefore(String name, long offset) {
        Threads.unchecked(() -> SharedBroker.ADMIN
                .deleteRecords(Map.of(new TopicPartition(name, 0), RecordsToDelete.beforeOffset(offset)))
                .all()
                .get());
    }

    @Test
    void aStateLargerThanARecordIsSavedInChunks() {
        create(snapshots, Map.of("retention.ms", "-1", "max.message.bytes", "5000"));
        Shop large = Shop.of(3_000);

        open(builder(local(large)));

        assertThat(records(snapshots)).hasSizeGreaterThan(5);
        assertThat(open().state()).isEqualTo(large);
    }

    @Test
    void bothTopicsAreTrimmedAndANewReplicaStillHasEverything() {
        var store = open(builder(local(Shop.of(100))).keepLog(Duration.ofMillis(1)));
        store.submit(new Add(7)).block();

        editUntil(store, () -> start(topic) > 10 && start(snapshots) > 1);

        assertThat(open().state()).isEqualTo(store.state());
    }

    @Test
    void aNewReplicaNeedsNothingFromBeforeTheLastSnapshot() {
        var store = open();
        editUntil(store, () -> log("checkpoint").size() >= 2);
        store.close();
        assertThat(start(topic)).isZero();

        deleteBefore(topic, 4);
        deleteBefore(snapshots, 1);

        assertThat(open().state()).isEqualTo(store.state());
    }

    @Test
    void aSnapshotThatCameLateIsPassedOver() {
        var store = open();
        editUntil(store, () -> log("checkpoint").size() >= 2);
        store.close();
        deleteBefore(snapshots, 2);

        append(topic, log("checkpoint").get(0));
        append(topic, log("upgrade").get(0));

        assertThat(open().state()).isEqualTo(store.state());
    }

    @Test
    void aReplicaThatFellBehindTheTrimmingLoadsTheSnapshotAndKeepsItsInstances() {
        var behind = open(builder(local(Shop.of(100))));
        Shop before = behind.state();
        var busy = open(builder().keepLog(Duration.ofMillis(1)));
        Hold hold = new Hold(behind, shop -> shop);
        long position = end(topic);
        editUntil(busy, () -> start(topic) > position + 30);

        hold.release()
                .onErrorResume(OutcomeUnknownException.class, skipped -> Mono.empty())
                .block();

        awaitError("has loaded a snapshot");
        assertThat(newest(behind)).isEqualTo(busy.state());
        assertThat(behind.state().items().get(5L).get())
                .isSameAs(before.items().get(5L).get());
        behind.submit(new Add(1)).block();
    }

    @Test
    void aGapThatNoSnapshotCoversIsRefused() {
        var store = open();
        store.submit(new Add(1)).block();
        store.submit(new Add(1)).block();
        store.close();

        deleteBefore(topic, end(topic) - 1);

        assertThatThrownBy(this::open).isInstanceOf(KafkaStoreException.class).hasMessageContaining("gap");
    }

    @Test
    void aMissingSnapshotIsRefused() {
        open().close();

        deleteBefore(snapshots, 1);

        assertThatThrownBy(this::open)
                .isInstanceOf(KafkaStoreException.class)
                .hasMessageContainingAll("snapshot", "missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"the snapshots' topic", "its records", "the log's records"})
    void aRunningReplicaMakesUpForWhatWasDeletedFromOutside(String deleted) {
        var store = open();
        store.submit(new Add(4)).block();

        switch (deleted) {
            case "its records" -> deleteBefore(snapshots, end(snapshots));
            case "the log's records" -> deleteBefore(topic, end(topic));
            default -> delete(snapshots);
        }

        awaitError("was deleted");
        eventually(() -> !log("checkpoint").isEmpty());
        assertThat(open().state().stock()).isEqualTo(4);
    }
}
