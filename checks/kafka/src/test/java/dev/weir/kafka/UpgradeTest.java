package dev.weir.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.json.Migration;
import dev.weir.kafka.Shop.Add;
import dev.weir.kafka.Shop.Put;
import dev.weir.selectors.Entities;
import dev.weir.store.DispatchRefusedException;
import io.vavr.control.Option;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class UpgradeTest extends OnBroker {
    record Priced(long id, String name, int price) {}

    record Market(Entities<Long, Priced> items, int inStock) {}

    private static final Migration STEP =
            Migration.addField("/items/*/price", 5).and(Migration.renameField("/stock", "inStock"));

    private KafkaStore.Builder<Market, UnaryOperator<Market>> newer() {
        return builder(Market.class, new Market(Entities.empty(), 0)).version(2);
    }

    @Test
    void theFirstNewerReplicaMigratesForAllAndTheOlderSayWhyTheyStop() {
        var old = open(builder(local(Shop.of(1))));
        old.submit(new Put(0, "tea")).block();
        old.submit(new Add(3)).block();

        var upgraded = open(newer().migration(1, STEP));

        assertThat(upgraded.state().inStock()).isEqualTo(3);
        assertThat(upgraded.state().items().get(0L)).contains(new Priced(0, "tea", 5));
        assertThat(open(newer()).state()).isEqualTo(upgraded.state());
        StepVerifier.create(old.catchUp()).verifyError(KafkaStoreException.class);
        StepVerifier.create(old.submit(new Add(1)))
                .verifyErrorSatisfies(failure -> assertThat(failure)
                        .isInstanceOf(DispatchRefusedException.class)
                        .hasMessageContainingAll("schema version 2", "Run the newer program"));
        assertThat(old.state().stock()).isEqualTo(3);
        assertThatThrownBy(this::open).hasMessageContaining("schema version 2");
    }

    @Test
    void aChangeThatLosesToAnUpgradeIsKnownNotToBeApplied() {
        var old = open();
        Hold late = new Hold(old, new Add(1));
        var upgraded = open(newer().migration(1, STEP));

        StepVerifier.create(late.release()).verifyError(DispatchRefusedException.class);

        assertThat(newest(upgraded).inStock()).isZero();
    }

    @Test
    void anUpgradeGetsThroughUnderLoadAndLosesNothing() {
        var old = open(builder(local(Shop.of(2_000))));
        AtomicInteger acknowledged = new AtomicInteger();
        var load = Flux.range(0, 10)
                .flatMap(caller -> old.submit(new Add(1))
                        .doOnSuccess(done -> acknowledged.incrementAndGet())
                        .repeat()
                        .onErrorResume(DispatchRefusedException.class, stopped -> Mono.empty()))
                .then()
                .toFuture();

        var upgraded = open(newer().migration(1, STEP));

        load.join();
        assertThat(upgraded.state().inStock()).isPositive().isEqualTo(acknowledged.get());
    }

    @Test
    void aFailedMigrationLeavesTheOlderReplicasRunning() {
        var old = open(builder(local(Shop.of(1))));

        assertThatThrownBy(newer()::open).hasMessageContaining("no migration from schema version 1");
        assertThatThrownBy(newer().migration(1, Migration.renameField("/stock", "inStock"))::open)
                .isInstanceOf(KafkaStoreException.class)
                .hasMessageContainingAll("after the migrations", "price");

        old.submit(new Add(1)).block();
    }

    @Test
    void anotherTypeUnderTheSameVersionIsRefused() {
        open(builder(local(Shop.of(1))));

        assertThatThrownBy(newer().version(1)::open).hasMessageContainingAll("does not fit", "raise the version");
    }

    record Note(String text) {}

    record TrimmedNote(String text) {
        TrimmedNote {
            text = text.strip();
        }
    }

    record SignedNote(String text, Option<String> author) {}

    @Test
    void aReplicaWhoseTypeWouldChangeAValueStopsInsteadOfDrifting() {
        var plain = open(builder(Note.class, new Note("")));
        var trimming = open(builder(TrimmedNote.class, new TrimmedNote("")));

        plain.submit(note -> new Note(" tea ")).block();

        awaitError("does not fit");
        assertThat(trimming.health().isStopped()).isTrue();
        assertThat(trimming.state().text()).isEmpty();
    }

    @Test
    void aNewOptionalFieldStopsTheOlderOnceItIsSetAndSurvivesALaterUpgrade() {
        var plain = open(builder(Note.class, new Note("tea")));
        var signed = builder(SignedNote.class, new SignedNote("", Option.none()));

        open(signed)
                .submit(note -> new SignedNote(note.text(), Option.some("guest")))
                .block();

        awaitError("does not fit");
        assertThat(plain.health().isStopped()).isTrue();
        assertThat(open(signed.version(2).migration(1, tree -> tree)).state())
                .isEqualTo(new SignedNote("tea", Option.some("guest")));
    }
}
