from nastawnia.app.cli import main

main()
