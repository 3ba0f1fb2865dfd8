package dev.tenon.cli.accounts;

import org.junit.jupiter.api.Test;

class OrdinaryAccountIT {
    @Test
    void ciRunsTheseTestsAsAnOrdinaryUser() {
        Accounts.requireOrdinaryInCi();
    }
}
