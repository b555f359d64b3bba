from lifetest.cli import main

raise SystemExit(main())
