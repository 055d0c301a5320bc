export function f(x: "a" | "b") {
	switch (x) {
		case "a":
			console.log("a")
	}
}
