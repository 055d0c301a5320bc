export function f(x: "a" | "b") {
	switch (x) {
		case "a":
			console.log("a")
			break
		case "b":
			// TODO(throws-migrate): handle this case
			break
	}
}
