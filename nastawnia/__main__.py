from nastawnia.app.cli import main

# The workers of `verify` import this module too.
if __name__ == "__main__":
    main()
