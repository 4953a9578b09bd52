//! Whose name a bank account is in.

use torana_shared::accounts::seller::is_same_holder;

#[test]
fn the_ways_in_which_banks_write_a_name_match() {
    for (on_pan, at_bank) in [
        ("ASHA RAO", "Kum. Asha Rao"),
        ("ASHA RAO", "KUMARI ASHA RAO"),
        ("RAVI KUMAR", "Sh. Ravi Kumar"),
        ("RAVI KUMAR", "KUMAR RAVI"),
        ("RAVI KUMAR", "KUMAR, RAVI"),
        ("RAVI KUMAR", "RAVIKUMAR"),
        ("RAVI KUMAR SHARMA", "RAVI K SHARMA"),
        ("RAVI K SHARMA", "MR RAVI KUMAR SHARMA"),
        ("RAVI KUMAR SHARMA", "SHARMA RAVI K."),
        ("RAVI KUMAR", "RAVI KUMAR S/O MOHAN LAL"),
        ("SAANCHI ENERGY PRIVATE LIMITED", "SAANCHI ENERGY PRIVA"),
        ("SAANCHI ENERGY PRIVATE LIMITED", "SAANCHI ENERGY P LTD"),
        ("SAANCHI ENERGY PRIVATE LIMITED", "M/S SAANCHI ENERGY (P) LTD."),
        ("SAANCHI ENERGY PRIVATE LIMITED", "SAANCHI ENERGY PVT L"),
        ("SAANCHI ENERGIZER PRIVATE LIMITED", "SAANCHI ENERGIZER PV"),
        ("SAANCHI SOLAR POWER PRIVATE LIMITED", "SAANCHI SOLAR POWER"),
        ("ASHA RAO", "ASHA RAO AND RAVI RAO"),
        ("ASHA RAO", "MR RAVI KUMAR & MRS ASHA RAO"),
        ("ASHA RAO", "RAVI KUMAR / ASHA RAO"),
        ("ASHA RAO", "RAVI KUMAR, ASHA RAO"),
        ("ASHA RAO", "ASHA OR RAVI RAO"),
        ("JOHN DOE", "JOHN DOE (E OR S)"),
        ("JOHN DOE", "JOHN DOE JT1"),
        ("JOHN DOE", "JANE DOE & JOHN DOE EITHER OR SURVIVOR"),
        ("SITA RAM", "SITA RAM/SUNITA DEVI"),
        ("SUNITA DEVI", "SITA RAM/SUNITA DEVI"),
        ("MARIA D'SOUZA", "MARIA D’SOUZA"),
        ("RAO AND SONS", "RAO & SONS"),
    ] {
        assert!(is_same_holder(on_pan, at_bank), "{on_pan} is {at_bank}");
    }
}

#[test]
fn another_name_a_trade_name_and_no_name_do_not() {
    for (on_pan, at_bank) in [
        ("JOHN DOE", "RAVI KUMAR"),
        ("ASHA RAO", "USHA RAO"),
        ("ASHA RAO", "ASHA RAI"),
        ("ASHA RAO", "A RAO"),
        ("ASHA RAO", "ASHA"),
        ("ASHA RAOUL", "ASHA RAO"),
        ("RAVI KUMAR SHARMA", "RAVI M SHARMA"),
        ("RAVI KUMAR SHARMA", "R KUMAR SHARMA"),
        ("RAVI KUMAR SHARMA", "RAVI KUMAR S"),
        ("RAVI KUMAR SHARMA", "RAVI KUMAR"),
        ("SUBRAMANIAM KRISHNAN", "SUBRAMANIAM KRISHNA"),
        ("SRI RAO", "KUMARI RAO"),
        ("RAVI KUMAR", "AMIT KUMAR S/O RAVI KUMAR"),
        ("RAVI KUMAR", "AMIT KUMAR S/O.RAVI KUMAR"),
        ("RAVI KUMAR", "RAVI KUMAR AND SONS"),
        ("RAVI KUMAR", "RAVI KUMAR & CO"),
        ("RAVI KUMAR", "RAVI KUMAR HUF"),
        ("ASHA RAO", "RAO HANDLOOMS"),
        ("JOHN DOE", "JO S/O RAMESH KUMAR SHARMA"),
        ("JOHN DOE", "JO EITHER OR SURVIVOR"),
        ("JOHN DOE", "SHARMA, JOHN DOE"),
        ("JOHN DOE", "JOHN DOE, PROP SHARMA TEXTILES"),
        ("JOHN DOE", "SHARMA TEXTILES / JOHN DOE"),
        ("JOHN DOE", "JOHN DOE & ANIL TEXTILES"),
        ("JOHN DOE", "M/S JOHN DOE & ANIL SHAH"),
        ("ASHA RAO", "ASHA KUMAR AND RAVI RAO"),
        ("SAANCHI ENERGY PRIVATE LIMITED", "SAANCHI ENERGY LLP"),
        ("SAANCHI ENERGY PRIVATE LIMITED", "SAANCHI"),
        ("ASHA RAO", ""),
        ("ASHA RAO", "MR"),
        ("", ""),
    ] {
        assert!(!is_same_holder(on_pan, at_bank), "{on_pan} is not {at_bank}");
    }
}
