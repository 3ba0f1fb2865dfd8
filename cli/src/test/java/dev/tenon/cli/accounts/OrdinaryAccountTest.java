package dev.tenon.cli.accounts;

import org.junit.jupiter.api.Test;

class OrdinaryAccountTest {
    @Test
    void ciRunsTheseTestsAsAnOrdinaryUser() {
        Accounts.requireOrdinaryInCi();
    }
}
