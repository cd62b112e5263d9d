package org.tuneioc.access;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Client;
import org.tuneioc.records.Pv;

/**
 * One RULE of an ASG.
 *
 * @param users null if it names no UAG, and so holds for every user
 * @param hosts null if it names no HAG, and so holds for every host
 * @param condition null if it has no CALC
 */
record Rule(
        int level,
        AccessPolicy.Rights rights,
        @Nullable List<String> users,
        @Nullable List<Subnet> hosts,
        GroupInputs.@Nullable Condition condition) {
    boolean applies(Pv pv, Client client) {
        return pv.accessLevel() <= level
                && (condition == null || condition.holds())
                && (users == null || users.contains(client.user()))
                && (hosts == null || hosts.stream().anyMatch(subnet -> subnet.contains(client.address())));
    }
}
