"""A railway's formulae, forms, books and rules, as data."""
