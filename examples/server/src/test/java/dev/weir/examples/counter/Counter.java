package dev.weir.examples.counter;

import dev.weir.spring.EventStream;
import dev.weir.spring.Inspection;
import dev.weir.store.Store;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
public class Counter {
    public static void main(String[] args) {
        SpringApplication.run(Counter.class, args);
    }

    @Bean
    Store<Integer, Integer> count(Inspection<Integer, Integer> inspection) {
        return inspection.applyTo(Store.builder(0, Integer::sum)).build();
    }

    @RestController
    record Routes(Store<Integer, Integer> store) {
        @PostMapping("/count")
        void add() {
            store.dispatch(1);
        }

        @GetMapping("/count")
        EventStream watch() {
            return EventStream.of(store.states());
        }
    }
}
