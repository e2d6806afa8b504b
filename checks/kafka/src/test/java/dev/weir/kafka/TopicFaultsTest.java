package dev.weir.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.kafka.Shop.Add;
import dev.weir.store.DispatchRefusedException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.test.StepVerifier;

class TopicFaultsTest extends OnBroker {

    private void assertStopped(KafkaStore<Shop, Shop.Action> store, String why) {
        awaitError(why);
        assertThat(store.health().isStopped()).isTrue();
        assertThat(store.health().failure().get()).hasMessageContaining(why);
        StepVerifier.create(store.submit(new Add(1)))
                .verifyErrorSatisfies(failure -> assertThat(failure)
                        .isInstanceOf(DispatchRefusedException.class)
                        .hasMessageContaining(why));
    }

    @ParameterizedTest
    @CsvSource({
        "'', retention.ms, 604800000, retention.ms=-1",
        "'', retention.bytes, 1000000, retention.bytes=-1",
        "'', cleanup.policy, compact, cleanup.policy=delete",
        "'', unclean.leader.election.enable, true, unclean.leader.election.enable=false",
        "-snapshots, retention.ms, 1000, retention.ms=-1"
    })
    void aTopicThatCouldLoseDataIsRefused(String suffix, String setting, String value, String remedy) {
        create(
                topic + suffix,
                io.vavr.collection.HashMap.ofAll(SAFE).put(setting, value).toJavaMap());

        assertThatThrownBy(this::open)
                .isInstanceOf(KafkaStoreException.class)
                .hasMessageContainingAll(topic + suffix, setting + "=" + value, remedy);
    }

    @Test
    void aSettingThatTurnsUnsafeHoldsWritesUntilItIsMended() {
        var store = open();

        set(topic, "retention.ms", "86400000");

        awaitError("retention.ms=86400000");
        assertThat(store.health().isStopped()).isFalse();
        var held = store.submit(new Add(1)).toFuture();
        assertThat(log("change")).isEmpty();
        set(topic, "retention.ms", "-1");
        held.join();
    }

    @Test
    void foreignRecordsAreReportedAndPassedOverByAll() {
        var store = open();
        store.submit(new Add(1)).block();
        String own = log("change").get(0);

        for (String foreign :
                new String[] {"hello", null, "", "[1]", "{\"weirLog\":2}", own.replace(idOf(topic), "other")}) {
            append(topic, foreign);
            awaitError("the record at offset " + (end(topic) - 1) + " is foreign");
        }

        store.submit(new Add(1)).block();
        assertThat(open().state().stock()).isEqualTo(2);
    }

    @Test
    void somebodyElsesTopicIsRefusedAndLeftAlone() {
        create(topic, SAFE);
        append(topic, "an order");

        assertThatThrownBy(this::open).hasMessageContainingAll("foreign", "a topic of its own");
        assertThat(log()).containsExactly("an order");
    }

    @Test
    void aNewerFormatStopsTheReplica() {
        var store = open();

        append(topic, "{\"weirLog\":2,\"topic\":\"" + idOf(topic) + "\"}");

        assertStopped(store, "newer Weir");
        assertThatThrownBy(this::open).hasMessageContaining("newer Weir");
    }

    @Test
    void aRecordThatFollowsALostChangeStopsTheReplica() {
        var store = open();
        store.submit(new Add(1)).block();

        append(topic, log("change").get(0).replace("\"revision\":1", "\"revision\":2"));

        assertStopped(store, "gap");
        assertThat(store.state().stock()).isEqualTo(1);
    }

    @Test
    void aRecreatedTopicStopsTheRunningAndRefusesTheNew() {
        var store = open();
        store.submit(new Add(1)).block();

        delete(topic);
        append(topic, "makes the topic again, with the broker's own settings");

        assertStopped(store, "deleted and created again");
        assertThat(store.state().stock()).isEqualTo(1);
        assertThatThrownBy(this::open).hasMessageContainingAll("created again", "delete both");
    }

    @Test
    void aReplicaDoesNotFollowANewStoreOfTheSameName() {
        var old = open();
        Hold hold = new Hold(old, new Add(1));
        delete(topic);
        delete(snapshots);
        var fresh = open();
        for (int i = 0; i < 5; i++) {
            fresh.submit(new Add(10)).block();
        }

        StepVerifier.create(hold.release()).expectError().verify();

        assertStopped(old, "deleted and created again");
        assertThat(old.state().stock()).isZero();
        assertThat(newest(fresh).stock()).isEqualTo(50);
    }

    @Test
    void tlsAndSaslSettingsReachEveryClientAndUnsafeOnesDoNot() {
        Map<String, Object> client = SharedBroker.secureClient(SharedBroker.PASSWORD);
        client.putAll(Map.of(
                "acks", "0",
                "group.id", "shop",
                "transactional.id", "shop",
                "auto.offset.reset", "latest",
                "producer.compression.type", "zstd"));

        open(KafkaStore.builder(client, topic, Shop.class, local(Shop.EMPTY)))
                .submit(new Add(1))
                .block();

        assertThat(open().state().stock()).isEqualTo(1);
    }

    @Test
    void aWrongPasswordIsNamedAsSuchAndNotShown() {
        var builder =
                KafkaStore.builder(SharedBroker.secureClient("wrong-secret"), topic, Shop.class, local(Shop.EMPTY));

        assertThatThrownBy(builder::open)
                .isInstanceOf(KafkaStoreException.class)
                .hasMessageContaining("refused the login")
                .hasMessageNotContaining("wrong-secret");
        assertThat(builder.toString()).doesNotContain("wrong-secret");
    }

    @Test
    void badOptionsAreNamed() {
        assertThatThrownBy(() -> KafkaStore.open(Map.of(), topic, Shop.class, Shop.EMPTY, Shop::reduce))
                .hasMessageContaining("bootstrap.servers");
        assertThatThrownBy(() ->
                        KafkaStore.open(SharedBroker.BROKERS.client(), "a shop", Shop.class, Shop.EMPTY, Shop::reduce))
                .hasMessageContaining("topic's name");
        assertThatThrownBy(() -> builder().partition(2, 2)).hasMessageContaining("from 0");
        assertThatThrownBy(builder(local(new Shop(null, 0)))::open).hasMessageContainingAll("first state", "/items");
    }
}
