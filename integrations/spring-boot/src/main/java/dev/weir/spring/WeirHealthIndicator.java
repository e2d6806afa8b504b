package dev.weir.spring;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** Down while any store cannot save or replicate. It reads what they have found, and so never waits for a disk or a broker. */
final class WeirHealthIndicator implements HealthIndicator {
    private final Map<String, StoreGroup> groups = new ConcurrentSkipListMap<>();

    WeirHealthIndicator(WeirBeans beans) {
        beans.watch(StoreGroup.class, groups::put);
    }

    @Override
    public Health health() {
        Health.Builder health = Health.up();
        groups.forEach((name, group) -> {
            List<String> failures = group.problems().toList();
            if (!failures.isEmpty()) {
                health.down().withDetail(name, Map.of("failing", failures.size(), "error", failures.get(0)));
            }
        });
        return health.build();
    }
}
