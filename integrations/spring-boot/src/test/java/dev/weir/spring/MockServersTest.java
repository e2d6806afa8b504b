package dev.weir.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.http.MediaType;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.DelegatingWebFluxConfiguration;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.servlet.config.annotation.DelegatingWebMvcConfiguration;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Users test their controllers without a server. */
class MockServersTest {
    private static final AutoConfigurations WEIR = AutoConfigurations.of(WeirAutoConfiguration.class);

    @RestController
    static class Routes {
        @GetMapping("/")
        EventStream rows() {
            return EventStream.ofList(Mono.just(List.of("a")));
        }
    }

    private static final String PATCH = "[{\"op\":\"replace\",\"path\":\"\",\"value\":[\"a\"]}]";

    @Test
    void mockMvcGetsTheEvents() {
        new WebApplicationContextRunner()
                .withConfiguration(WEIR)
                .withUserConfiguration(DelegatingWebMvcConfiguration.class, Routes.class)
                .run(context -> {
                    MvcResult result = MockMvcBuilders.webAppContextSetup(context)
                            .build()
                            .perform(get("/"))
                            .andReturn();
                    result.getAsyncResult(60_000);

                    assertThat(result.getResponse().getContentAsString()).isEqualTo("data:" + PATCH + "\n\n");
                });
    }

    @Test
    void aWebTestClientGetsThemFromAFunctionalRouteWhateverItAccepts() {
        new ReactiveWebApplicationContextRunner()
                .withConfiguration(WEIR)
                .withUserConfiguration(DelegatingWebFluxConfiguration.class, Routes.class)
                .withBean(
                        org.springframework.web.reactive.function.server.RouterFunction.class,
                        () -> RouterFunctions.route()
                                .GET(
                                        "/functional",
                                        request -> ServerResponse.ok().bodyValue(new Routes().rows()))
                                .build())
                .run(context -> {
                    WebTestClient client = WebTestClient.bindToApplicationContext(context)
                            .configureClient()
                            .responseTimeout(Duration.ofMinutes(1))
                            .build();
                    for (String path : List.of("/", "/functional")) {
                        Flux<String> events = client.get()
                                .uri(path)
                                .accept(MediaType.APPLICATION_JSON)
                                .exchange()
                                .returnResult(String.class)
                                .getResponseBody();

                        assertThat(events.collectList().block()).containsExactly(PATCH);
                    }
                });
    }
}
