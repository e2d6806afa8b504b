package dev.weir.kafka;

import static dev.weir.kafka.SharedBroker.BROKER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.examples.broker.Brokers;
import dev.weir.kafka.Shop.Add;
import dev.weir.store.DispatchRefusedException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import reactor.test.scheduler.VirtualTimeScheduler;

class OutageTest extends OnBroker {

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no signal that pauses a process.")
    void whatWasSentIsUnknownAndWhatWasNotIsRefusedForGood() {
        var store = open();
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        Hold sent = new Hold(store, new Add(1));
        Signals.pause(BROKER.process());
        try {
            var unknown = sent.release().toFuture();
            var refused = store.submit(new Add(10)).toFuture();
            var late = store.catchUp().toFuture();
            awaitError("do not answer");
            assertThat(store.health().failure().isDefined()).isTrue();
            assertThat(store.select(Shop::stock).blockFirst()).isZero();

            time.advanceTimeBy(LIMIT);

            assertThatThrownBy(unknown::join).cause().isInstanceOf(OutcomeUnknownException.class);
            assertThatThrownBy(refused::join)
                    .cause()
                    .isInstanceOf(DispatchRefusedException.class)
                    .hasMessageContainingAll("not applied", "do not answer");
            assertThatThrownBy(late::join).cause().isInstanceOf(KafkaStoreException.class);
        } finally {
            VirtualTimeScheduler.reset();
            Signals.resume(BROKER.process());
        }

        assertThat(newest(store).stock()).isEqualTo(1);
        eventually(() -> store.health().failure().isEmpty());
    }

    @Test
    void afterACrashOneStoreRecoversAndOneWhoseLogWasTruncatedStops() throws Exception {
        var truncated = open();
        var whole = open(KafkaStore.builder(SharedBroker.BROKERS.client(), topic + "-2", Shop.class, local(Shop.EMPTY))
                .timeout(Duration.ofMinutes(4)));
        whole.submit(new Add(1)).block();
        Path segment = BROKER.data().resolve(topic + "-0").resolve("0".repeat(20) + ".log");
        long size = Files.size(segment);
        truncated.submit(new Add(1)).block();

        BROKER.kill();
        try (FileChannel file = FileChannel.open(segment, StandardOpenOption.WRITE)) {
            file.truncate(size);
        } finally {
            BROKER.start();
        }
        whole.submit(new Add(1)).block();

        assertThat(whole.state().stock()).isEqualTo(2);
        awaitError("truncated");
        assertThat(truncated.health().isStopped()).isTrue();
        assertThat(truncated.state().stock()).isEqualTo(1);
    }

    @Test
    void openingWithoutABrokerFailsInTime() {
        Map<String, String> client = Map.of(
                "bootstrap.servers", Brokers.HOST + ":" + Brokers.freePorts(1).get(0));
        var builder =
                KafkaStore.builder(client, topic, Shop.class, local(Shop.EMPTY)).timeout(Duration.ofMillis(200));

        assertThatThrownBy(builder::open)
                .isInstanceOf(KafkaStoreException.class)
                .hasMessageContainingAll("do not answer", "bootstrap.servers");
    }
}
