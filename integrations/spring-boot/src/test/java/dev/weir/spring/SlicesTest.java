package dev.weir.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.weir.store.Store;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.test.StepVerifier;

/** Boot's sliced tests need no import from their author. */
class SlicesTest {
    static class Stores {
        @Bean
        Store<Integer, Integer> count(Inspection<Integer, Integer> inspection) {
            return inspection.applyTo(Store.builder(0, Integer::sum)).build();
        }
    }

    @RestController
    record Routes(Store<Integer, Integer> store) {
        @GetMapping("/count")
        EventStream watch() {
            return EventStream.of(store.states());
        }
    }

    @WebFluxTest(properties = {"spring.main.banner-mode=off", "logging.level.root=error"})
    @ContextConfiguration(classes = {Stores.class, Routes.class})
    static class OfWebFlux {}

    @WebMvcTest(properties = {"spring.main.banner-mode=off", "logging.level.root=error"})
    @ContextConfiguration(classes = {Stores.class, Routes.class})
    static class OfWebMvc {}

    /** As Spring's extension would, which needs JUnit 6. */
    private static ConfigurableApplicationContext contextOf(Class<?> slice) {
        return (ConfigurableApplicationContext)
                new TestContextManager(slice).getTestContext().getApplicationContext();
    }

    @Test
    void aWebFluxTestFollowsTheStore() {
        try (ConfigurableApplicationContext slice = contextOf(OfWebFlux.class)) {
            slice.getBean(WebTestClient.class)
                    .mutate()
                    .responseTimeout(Duration.ofMinutes(1))
                    .build()
                    .get()
                    .uri("/count")
                    .exchange()
                    .returnResult(Integer.class)
                    .getResponseBody()
                    .as(StepVerifier::create)
                    .expectNext(0)
                    .then(() -> slice.getBean(Routes.class).store().dispatch(2))
                    .expectNext(2)
                    .thenCancel()
                    .verify();
        }
    }

    @Test
    void aWebMvcTestFollowsTheStore() throws Exception {
        try (ConfigurableApplicationContext slice = contextOf(OfWebMvc.class)) {
            MvcResult result =
                    slice.getBean(MockMvc.class).perform(get("/count")).andReturn();
            try (Store<Integer, Integer> store = slice.getBean(Routes.class).store()) {
                store.dispatch(2);
            }
            result.getAsyncResult(60_000);

            assertThat(result.getResponse().getContentAsString()).contains("data:2\n\n");
        }
    }
}
