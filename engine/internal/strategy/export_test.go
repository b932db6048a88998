package strategy

// Twelfth is the entry that twelfth_test.go adds to the table.
var Twelfth = rightmostEntry
