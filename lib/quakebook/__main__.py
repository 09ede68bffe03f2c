from quakebook.commands.cli import main

main()
